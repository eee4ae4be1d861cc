export function Slot({ icon }: { icon?: (props: object) => JSX.Element }) {
  const parts = { icon };
  if (parts.icon) return <parts.icon />;
  return <i />;
}
