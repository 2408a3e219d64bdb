/** How many frames are searched for the user's own at an exception. A failed query is about forty above theirs. */
export const DEEPEST_LIBRARY_CALL = 200;
