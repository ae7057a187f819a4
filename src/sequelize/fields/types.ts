type Suffix<Tag extends string> = Tag extends `${infer Head}-${infer Rest}`
  ? `${Lowercase<Head>}_${Suffix<Rest>}`
  : Lowercase<Tag>

/**
 * The attributes of translated fields, for a model's type: the bare names and one for each language.
 *
 * @example
 * type Language = 'en' | 'pt-BR'
 * interface Question extends Model, Translated<'question' | 'answer', Language> {}
 * // question, question_en, question_pt_br, answer, …
 */
export type Translated<Name extends string, Language extends string, Value = string> = {
  [Key in Name]: Value | null
} & { [Key in `${Name}_${Suffix<Language>}`]?: Value | null }

declare module 'sequelize' {
  // Every call's options extend this interface.
  interface Transactionable {
    /** The language of this call's bare names, in place of the active one. */
    language?: string
    /** `false` makes this call's bare names ignore their fallback. */
    fallback?: boolean
    /** `true` lets this call's bare names read the languages that are not published. */
    drafts?: boolean
  }
}
