import { describe, expect, it } from 'vitest'
import { requestedScope } from '../../src/language/request.js'

const languages = ['en', 'de', 'fr', 'pt-BR']

const requestedLanguage = (request, offered) => requestedScope(request, offered)?.language

describe("A request's language", () => {
  const cookie = 'theme=dark; content_language=pt_br'

  it('is the first of header, query and cookie', () => {
    const query = { lang: 'fr' }
    expect(requestedLanguage({ headers: { cookie, 'x-content-language': 'de' }, query }, languages)).toBe(
      'de',
    )
    expect(requestedLanguage({ headers: { cookie }, query }, languages)).toBe('fr')
    expect(requestedLanguage({ headers: { cookie } }, languages)).toBe('pt-BR')
    expect(requestedLanguage({}, languages)).toBeUndefined()
  })

  it('is also read from raw headers', () => {
    expect(
      requestedLanguage({ rawHeaders: ['Accept', '*/*', 'X-Content-Language', 'de-AT'] }, languages),
    ).toBe('de')
  })

  it('passes over what is not a configured language', () => {
    const request = { headers: { cookie, 'x-content-language': 'it' }, query: { lang: { not: 'text' } } }
    expect(requestedLanguage(request, languages)).toBe('pt-BR')
  })
})
