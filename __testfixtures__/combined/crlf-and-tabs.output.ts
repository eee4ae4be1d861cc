import { Option, Result } from './adt';

declare function parse(text: string): number;

export function read(text: string | null) {
	return Option.fromNullable(text).match({
		some: (text) =>
			Result.try(() => {
				const n = parse(`${text}
`);
				return n + 1;
			}).getOrElse(() => -1),
		none: () => 0,
	});
}
