/** What can be wrong with one value. The admin translates a problem by its code. */

export const problemMessages = {
  required: 'is required',
  requiredAny: 'is required in at least one language',
  requiredToPublish: 'is required to publish this language',
  unique: 'is already used by another record',
  tooLong: 'must have at most {{limit}} characters',
  tooLarge: 'must take at most {{limit}} bytes',
  tooDeep: 'must have at most {{limit}} levels of markup',
  tooManyAttributes: 'must have at most {{limit}} attributes in one tag',
  tooMuchMarkup: 'has too much markup, or too many tags that are not closed',
  notText: 'must be text',
  badCharacter: 'contains a character that cannot be stored',
  notFile: 'must be an uploaded file',
  emptyFile: 'must not be an empty file',
  fileType: 'must be a file of one of these types: {{extensions}}',
  notNumber: 'must be a number',
  notInteger: 'must be a whole number',
  outOfRange: 'must be between {{min}} and {{max}}',
  notBoolean: 'must be yes or no',
  notDate: 'must be a date',
  notUuid: 'must be a UUID',
  notChoice: 'is not one of the choices',
  noSuchRecord: 'refers to a record that does not exist',
  readOnly: 'cannot be changed',
  unknownLanguage: 'is not in a configured language',
  ambiguousName: 'was given two different values',
  unknownProperty: 'is not a stored property',
  conflict: 'was changed by someone else in the meantime',
} as const

export type ProblemCode = keyof typeof problemMessages

export interface Problem {
  code: ProblemCode
  /** Values for the placeholders of the code's message. */
  options?: Record<string, string | number>
}

export function isProblemCode(code: unknown): code is ProblemCode {
  return typeof code === 'string' && Object.hasOwn(problemMessages, code)
}

/** The problem in English, as the rest of a sentence that begins with the input's name. */
export function describeProblem({ code, options = {} }: Problem): string {
  return fillPlaceholders(problemMessages[code], options)
}

/** Fills in a message as AdminJS's i18n does in the browser. */
export function fillPlaceholders(
  message: string,
  options: Readonly<Record<string, string | number>>,
): string {
  return message.replace(/{{(\w+)}}/g, (_, name: string) => String(options[name]))
}
