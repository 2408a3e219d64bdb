/** A query cannot be answered, for a reason that the user should read. */
export class HistoryError extends Error {}

/** A replay asked for something other than what the journal holds. */
export class Departure extends HistoryError {
  constructor(position: number) {
    super(`The replay departed from the recording at position ${position}, so that part of the past cannot be shown.`);
  }
}

/** Thrown through the VM to leave it where it is. Only a restored checkpoint makes it usable again. */
export const ABANDON = Symbol('abandon');
