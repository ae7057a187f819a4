/** The first is the primary language, which a missing translation falls back to. */
export const languages = ['en', 'de', 'fr', 'sv', 'pt-BR', 'uk', 'ar', 'ja'] as const

export type Language = (typeof languages)[number]
