import { Input } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import type { ResourceJSON } from 'adminjs'
import type { ChangeEvent, FormEvent, ReactElement } from 'react'

import { Tick } from '../exchange/choices.js'
import { h } from '../jsx.js'
import { listLanguages } from '../settings.js'
import { useText } from '../text/use-text.js'
import { color } from '../theme/colors.js'
import { space } from '../theme/tokens.js'
import { toolbar } from '../theme/toolbar.js'
import { useSearchInput } from './use-search.js'

const Form = styled.form`
  ${toolbar}

  & > input {
    flex: 0 1 360px;
    min-width: 0;
    background: ${color.container};
  }

  && > section {
    margin: 0;
  }

  @media (max-width: 576px) {
    padding-inline: ${space.md};
  }
`

export function SearchBox({ resource }: { resource: ResourceJSON }): ReactElement {
  const text = useText()
  const { term, inAll, change, apply } = useSearchInput()
  return (
    <Form
      role="search"
      onSubmit={(event: FormEvent) => {
        event.preventDefault()
        apply()
      }}
    >
      <Input
        type="search"
        dir="auto"
        maxLength={200}
        aria-label={text('search.label')}
        placeholder={text('search.label')}
        value={term}
        onChange={({ target }: ChangeEvent<HTMLInputElement>) => change({ term: target.value })}
        onCompositionStart={() => change({ isComposing: true })}
        onCompositionEnd={() => change({ isComposing: false })}
      />
      {listLanguages(resource).length > 1 && (
        <Tick label={text('search.inAll')} value={inAll} onChange={(value) => change({ inAll: value })} />
      )}
    </Form>
  )
}
