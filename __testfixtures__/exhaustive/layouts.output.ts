declare function log(value: unknown): void

type Light = "red" | "amber" | "green"

export function oneLine(light: Light) {
	switch (light) { case "red": log(0); break; case "green": log(1); break; case "amber": break; default: light satisfies never; }
}

export function oneLineDefault(light: Light) {
	switch (light) { case "red": return 0; default: light satisfies "amber" | "green"; return 1 }
}

export function lineEach(light: Light) {
	switch (light) {
		case "red": log(0); break
		case "amber": log(1); break
		case "green": log(2)
			break
		default: light satisfies never
	}
}

export function flushCases(light: Light) {
	switch (light) {
	case "red":
		log(0)
		break
	case "green":
		log(1)
		break
	case "amber":
		break
	default:
		light satisfies never
	}
}

export function bracketFirst(light: Light) {
	switch (light) {
		case "red":
			break
		default:
			light satisfies "amber" | "green"
			;[1, 2].forEach((each) => log(each))
	}
}

export function keywordAfterRun(type: Light) {
	if (type === "red") return 0
	if (type === "amber") return 1
	;(type) satisfies "green"
	;[1, 2].forEach((each) => log(each))
	return 2
}

export function elseOnItsOwnLine(light: Light) {
	if (light === "red") {
		log(0)
	}
	else if (light === "green") {
		log(1)
	}
	else {
		light satisfies "amber"
	}
}
