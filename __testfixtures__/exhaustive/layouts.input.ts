declare function log(value: unknown): void

type Light = "red" | "amber" | "green"

export function oneLine(light: Light) {
	switch (light) { case "red": log(0); break; case "green": log(1) }
}

export function oneLineDefault(light: Light) {
	switch (light) { case "red": return 0; default: return 1 }
}

export function lineEach(light: Light) {
	switch (light) {
		case "red": log(0); break
		case "amber": log(1); break
		case "green": log(2)
	}
}

export function flushCases(light: Light) {
	switch (light) {
	case "red":
		log(0)
		break
	case "green":
		log(1)
	}
}

export function bracketFirst(light: Light) {
	switch (light) {
		case "red":
			break
		default:
			[1, 2].forEach((each) => log(each))
	}
}

export function keywordAfterRun(type: Light) {
	if (type === "red") return 0
	if (type === "amber") return 1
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
}
