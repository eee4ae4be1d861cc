import { Option } from '../adt';
import { type User, users } from './model';

export function find(id: string): Option<User> {
  return Option.fromOptional(users.get(id));
}

export default function sizeOf(id: string): Option<number> {
  return id === '' ? Option.none() : Option.some(id.length);
}
