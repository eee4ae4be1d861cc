import { Option } from './adt';

export function Slot({ icon }: { icon?: (props: object) => JSX.Element }) {
  const parts = { icon };
  return Option.fromNullable(parts.icon).match({
    some: (Icon) => <Icon />,
    none: () => <i />,
  });
}
