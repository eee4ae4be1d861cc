import { Option } from './adt';

interface Order {
  total: number;
  coupon: { code: string } | null;
}

declare const orders: Map<number, Order>;
declare const archive: Map<number, Order>;

function findOrder(id: number): Option<Order> {
  return Option.fromNullable(orders.get(id));
}

function latestOrder(ids: number[]): Option<Order> {
  return findOrder(ids.length);
}

function anyOrder(id: number): Option<Order> {
  return findOrder(id).orElse(() => Option.fromNullable(archive.get(id)));
}

function totalOf(ids: number[]): Option<number> {
  return latestOrder(ids).mapNullable((order) => order.total);
}

function couponOf(id: number): Option<string> {
  return anyOrder(id).mapNullable((order) => order.coupon?.code);
}

export function describe(ids: number[], id: number) {
  return `${totalOf(ids).getOrElse(() => 0)} ${couponOf(id).getOrElse(() => 'no coupon')}`;
}
