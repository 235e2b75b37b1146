/** Clear of the purple, green and yellow that mean something in timing. */
const CLASS_COLOURS = ['#c9d0dc', '#4cc3ff', '#ff7a45', '#ff8fc7', '#5eead4', '#d6b48a'];

/** By the classes' names, so that a class has one colour on every page, whoever leads. Undefined with only one class. */
export function classColour(classes: readonly { name: string }[], className: string): string | undefined {
  if (classes.length < 2) return undefined;
  const names = classes.map(({ name }) => name).sort();
  return CLASS_COLOURS[names.indexOf(className) % CLASS_COLOURS.length];
}
