export function readSettings(text: string): { stock?: number } {
  try {
    return JSON.parse(text);
  } catch {
    return {};
  }
}

export function startingStock(stock: number | undefined): number {
  return stock != null ? stock : 3;
}
