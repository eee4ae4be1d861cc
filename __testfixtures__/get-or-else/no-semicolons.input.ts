declare function log(value: unknown): void

export function quotes(name: string | null) {
	const label = name != null ? name.trim() : "guest"
	;[label].forEach((each) => log(each))
}

export function statementStart(names: string[] | null) {
	log("start")
	;(names != null ? names : []).forEach((name) => log(name))
}

export function long(customer: { givenName: string; familyName: string } | undefined) {
	return customer ? [customer.givenName, customer.familyName].join(" ") : "a customer with no name"
}
