export async function buildWindow(): Promise<void> {}
