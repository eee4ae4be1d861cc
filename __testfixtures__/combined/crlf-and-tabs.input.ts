declare function parse(text: string): number;

export function read(text: string | null) {
	if (text == null) return 0;
	try {
		const n = parse(`${text}
`);
		return n + 1;
	} catch {
		return -1;
	}
}
