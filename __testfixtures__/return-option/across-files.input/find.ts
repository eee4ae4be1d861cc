import { users } from './model';

export function find(id: string) {
  return users.get(id);
}

export default function sizeOf(id: string): number | null {
  return id === '' ? null : id.length;
}
