/** Dragging, pinching, the wheel and the keys, as moves of a map. Positions are pixels within the element. */

export interface Moves {
  pan(dx: number, dy: number): void;
  zoom(factor: number, x?: number, y?: number): void;
  home(): void;
  /** With no position, at the middle. */
  pick(x?: number, y?: number): void;
  hover(x: number, y: number): void;
}

/** A press that strays less than this is a click. */
const CLICK_SLACK = 6;
const KEY_STEP = 40;

export function listenForMoves(target: HTMLElement, moves: Moves): void {
  const pointers = new Map<number, [number, number]>();
  let strayed = 0;
  const positionOf = ({ clientX, clientY }: MouseEvent): [number, number] => {
    const { left, top } = target.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  target.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    target.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, positionOf(event));
    strayed = pointers.size > 1 ? Infinity : 0;
  });
  target.addEventListener('pointermove', (event) => {
    const [x, y] = positionOf(event);
    const last = pointers.get(event.pointerId);
    if (last === undefined) return moves.hover(x, y);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    pointers.set(event.pointerId, [x, y]);
    strayed += Math.hypot(x - last[0], y - last[1]);
    moves.pan((x - last[0]) / pointers.size, (y - last[1]) / pointers.size);
    if (other === undefined) return;
    const factor = Math.hypot(x - other[0], y - other[1]) / Math.hypot(last[0] - other[0], last[1] - other[1]);
    if (factor > 0 && factor < Infinity) moves.zoom(factor, (x + other[0]) / 2, (y + other[1]) / 2);
  });
  target.addEventListener('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && strayed < CLICK_SLACK) moves.pick(...positionOf(event));
  });
  target.addEventListener('pointercancel', ({ pointerId }) => pointers.delete(pointerId));
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    // A pinch on a touchpad comes as a small turn with Control held.
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 4 : 1);
    moves.zoom(2 ** Math.max(-1, Math.min(1, -pixels / 300)), ...positionOf(event));
  };
  target.addEventListener('wheel', onWheel, { passive: false });
  target.addEventListener('keydown', (event) => {
    const step = event.shiftKey ? KEY_STEP / 8 : KEY_STEP;
    const keys: Partial<Record<string, () => void>> = {
      ArrowLeft: () => moves.pan(step, 0),
      ArrowRight: () => moves.pan(-step, 0),
      ArrowUp: () => moves.pan(0, step),
      ArrowDown: () => moves.pan(0, -step),
      '+': () => moves.zoom(1.5),
      '=': () => moves.zoom(1.5),
      '-': () => moves.zoom(1 / 1.5),
      '0': () => moves.home(),
      Enter: () => moves.pick(),
    };
    const move = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key];
    if (move === undefined) return;
    event.preventDefault();
    move();
  });
}
