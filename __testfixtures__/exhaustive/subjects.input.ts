declare function log(value: unknown): void;
declare function getSide(): Side;

type Side = 'left' | 'right';
type Shape =
  | { kind: 'circle'; radius: number }
  | { kind: 'square' | 'diamond'; side: number }
  | { kind: 'star'; points: number };
type Reply = { ok: true; body: string } | { ok: false; status: number };

interface Turn {
  side: Side;
}

interface Sensor {
  get reading(): Side;
}

export function discriminant(shape: Shape) {
  switch (shape.kind) {
    case 'circle':
      log(shape.radius);
      break;
    case 'square':
    case 'diamond':
      log(shape.side);
      break;
    case 'star':
      log(shape.points);
  }
}

export function discriminantWithRest(shape: Shape) {
  switch (shape['kind']) {
    case 'circle':
      return shape.radius;
    default:
      return 0;
  }
}

export function optionalOwner(shape: Shape | undefined) {
  switch (shape?.kind) {
    case 'circle':
      log(shape.radius);
      break;
    case 'star':
      log(shape.points);
      break;
  }
}

export function booleanTag(reply: Reply) {
  switch (reply.ok) {
    case true:
      log(reply.body);
      break;
    case false:
      log(reply.status);
  }
}

export function plainProperty(turn: Turn) {
  switch (turn.side) {
    case 'left':
      log(-1);
      break;
    case 'right':
      log(1);
  }
}

export function keyword({ type }: { type: Side }) {
  switch (type) {
    case 'left':
      log(-1);
      break;
    case 'right':
      log(1);
  }
}

export function call() {
  switch (getSide()) {
    case 'left':
      log(-1);
      break;
    default:
      log(1);
  }
}

export function getter(sensor: Sensor) {
  turning: switch (sensor.reading) {
    case 'left':
      break turning;
    default:
      log(1);
  }
}

export function cast(value: unknown) {
  switch (value as Side) {
    case 'left':
      log(-1);
      break;
    case 'right':
      log(1);
  }
}

export function reassigned(side: Side) {
  switch (side) {
    case 'left':
      side = getSide();
    default:
      log(side);
  }
}

export function shadowed(side: Side) {
  switch (side) {
    case 'left':
      return 0;
    default: {
      const side = getSide();
      return side;
    }
  }
}

export function ownerGoesAway(state: { turn: Turn }) {
  const clear = () => Object.assign(state, { turn: null });
  switch (state.turn.side) {
    case 'left':
      clear();
    default:
      log('done');
  }
}

export function readEachTime(sensor: Sensor) {
  if (sensor.reading === 'left') log(-1);
  else if (sensor.reading === 'right') log(1);
  if (getSide() === 'left') log(-1);
  else if (getSide() === 'right') log(1);
}

export function outsideTheType(value: unknown) {
  optionalOwner(value as Shape);
  optionalOwner({ kind: value } as Shape);
  discriminant({ kind: value } as Shape);
  plainProperty({ side: value } as Turn);
  return discriminantWithRest(value as Shape);
}

export class Machine {
  #state: Side = getSide();
  shape: Shape = { kind: 'star', points: 5 };

  turn() {
    switch (this.#state) {
      case 'left':
        this.#state = 'right';
        break;
      case 'right':
        this.#state = 'left';
    }
    switch (this.shape.kind) {
      case 'star':
      case 'circle':
        this.shape = { kind: 'square', side: 1 };
    }
  }
}

export function generic<S extends Shape>(shapes: S[], index: number) {
  for (const shape of shapes) {
    switch (shape.kind) {
      case 'circle':
      case 'star':
        log(shape.kind);
    }
  }
  switch (shapes[index + 1]?.kind) {
    case 'circle':
    case 'star':
      log('round or pointed');
  }
}

export function narrowedToOne(shape: Shape) {
  if (shape.kind !== 'square' && shape.kind !== 'diamond') return;
  switch (shape.kind) {
    case 'square':
      log(0);
      break;
    case 'diamond':
      log(45);
  }
}

export function optionalTag(shape: { kind?: 'plain' } | { kind: 'fancy'; frills: number }) {
  switch (shape.kind) {
    case 'fancy':
      log(shape.frills);
      break;
    case 'plain':
      log(0);
      break;
    default:
      log('unset');
  }
}

export function tuple(move: ['step', number] | ['say', string]) {
  switch (move[0]) {
    case 'step':
      log(move[1] + 1);
      break;
    case 'say':
      log(move[1].length);
  }
}

export function destructured({ kind, value }: { kind: 'n'; value: number } | { kind: 's'; value: string }) {
  switch (kind) {
    case 'n':
      log(value + 1);
      break;
    case 's':
      log(value.length);
  }
}

export function asserted(shape?: Shape) {
  switch (shape!.kind) {
    case 'circle':
      log(shape!.radius);
      break;
    case 'star':
      log('star');
  }
}
