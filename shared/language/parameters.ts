// Reads a phrase's placeholders from its English text, so that a call with one missing fails the type check.

type PluralForm = `${string}${'one' | 'two' | 'few' | 'other' | `=${number}`} `;

type Placeholder<Text> = Text extends `${infer Inside}}${string}`
  ? Inside extends `${infer Name},${string}`
    ? Name
    : Inside
  : never;

/** After a plural has begun, a brace that follows the name of a form opens that form's text. */
type Placeholders<Text, InPlural = false> = Text extends `${infer Before}{${infer Rest}`
  ? Before extends `${string}, ${'plural' | 'selectordinal'},${string}`
    ? Placeholders<Rest, true>
    : ([InPlural, Before] extends [true, PluralForm] ? never : Placeholder<Rest>) | Placeholders<Rest, InPlural>
  : never;

export type ParametersOf<Text> = [Placeholders<Text>] extends [never]
  ? []
  : [parameters: Record<Placeholders<Text> & string, string | number>];
