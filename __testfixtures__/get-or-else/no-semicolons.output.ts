import { Option } from "./adt"

declare function log(value: unknown): void

export function quotes(name: string | null) {
	const label = Option.fromNullable(name).match({
		some: (name) => name.trim(),
		none: () => "guest",
	})
	;[label].forEach((each) => log(each))
}

export function statementStart(names: string[] | null) {
	log("start")
	;Option.fromNullable(names).getOrElse(() => []).forEach((name) => log(name))
}

export function long(customer: { givenName: string; familyName: string } | undefined) {
	return Option.fromNullable(customer).match({
		some: (customer) => [customer.givenName, customer.familyName].join(" "),
		none: () => "a customer with no name",
	})
}
