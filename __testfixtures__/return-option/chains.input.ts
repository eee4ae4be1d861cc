interface Order {
  total: number;
  coupon: { code: string } | null;
}

declare const orders: Map<number, Order>;
declare const archive: Map<number, Order>;

function findOrder(id: number): Order | undefined {
  return orders.get(id);
}

function latestOrder(ids: number[]): Order | undefined {
  return findOrder(ids.length);
}

function anyOrder(id: number): Order | undefined {
  return findOrder(id) ?? archive.get(id);
}

function totalOf(ids: number[]): number | null {
  const order = latestOrder(ids);
  if (!order) return null;
  return order.total;
}

function couponOf(id: number): string | null {
  return anyOrder(id)?.coupon?.code ?? null;
}

export function describe(ids: number[], id: number) {
  return `${totalOf(ids) ?? 0} ${couponOf(id) ?? 'no coupon'}`;
}
