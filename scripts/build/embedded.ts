export async function buildEmbeddedEngine(): Promise<void> {}
