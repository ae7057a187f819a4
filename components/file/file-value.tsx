import { Icon } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { type RecordJSON, type ResourceJSON, ViewHelpers } from 'adminjs'
import { type MouseEvent, type ReactElement, type ReactNode, useEffect, useState } from 'react'

import { FILE_ACTION } from '../../src/admin/contract.js'
import { h } from '../jsx.js'
import { ink, tint } from '../theme/colors.js'
import { space } from '../theme/tokens.js'
import { getFileName, splitFileName } from './name.js'

const IMAGES = ['png', 'jpg', 'jpeg', 'gif', 'webp', 'avif', 'svg']

const Line = styled.div<{ $isSmall: boolean }>`
  display: flex;
  flex: 1 1 12em;
  align-items: center;
  gap: ${({ $isSmall }) => ($isSmall ? space.md : '12px')};
  min-width: ${({ $isSmall }) => ($isSmall ? '11em' : 0)};
  line-height: 20px;
  /* However long the name, it must not widen the page. */
  contain: inline-size;

  & > :first-child {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
    width: ${({ $isSmall }) => ($isSmall ? 28 : 48)}px;
    height: ${({ $isSmall }) => ($isSmall ? 28 : 48)}px;
    border-radius: ${space.sm};
    background: ${tint.grey20};
    object-fit: contain;
  }
  & > :last-child {
    min-width: 0;
  }
`

/** A long name is cut in its stem, so that the extension stays. */
const Name = styled.a`
  display: flex;
  width: fit-content;
  max-width: 100%;
  white-space: pre;
  text-decoration: none;

  &[href] {
    color: ${ink.primary100};
  }
  &[href]:hover {
    text-decoration: underline;
  }
  & > bdi {
    overflow: hidden;
    text-overflow: ellipsis;
  }
`

/** The address of a chosen image, for as long as it is shown. */
function useObjectUrl(image: File | undefined): string | undefined {
  const [made, setMade] = useState<{ image: File; url: string }>()
  useEffect(() => {
    if (!image) return
    const url = URL.createObjectURL(image)
    setMade({ image, url })
    return () => URL.revokeObjectURL(url)
  }, [image])
  return made && made.image === image ? made.url : undefined
}

function getStoredUrl(resource: ResourceJSON, record: RecordJSON, key: string): string {
  const path = ['api', 'resources', resource.id, 'actions', FILE_ACTION]
  return new ViewHelpers().urlBuilder(path, `?${new URLSearchParams({ record: String(record.id), key })}`)
}

interface Props {
  resource: ResourceJSON
  record: RecordJSON
  /** A stored file's key, or a file that was just chosen. */
  value: unknown
  isSmall?: boolean
  /** Goes below the name. */
  children?: ReactNode
}

/** A file's thumbnail or icon, and its name, which opens it once it is stored. */
export function FileValue({ resource, record, value, isSmall = false, children }: Props): ReactElement {
  const name = getFileName(value)
  const { stem, ending, extension } = splitFileName(name)
  const isImage = IMAGES.includes(extension)
  const href = typeof value === 'string' ? getStoredUrl(resource, record, value) : undefined
  // An object URL has the admin's origin, and an SVG opened from it would run its scripts there.
  const isRaster = value instanceof File && /^image\/(?!svg)/.test(value.type)
  const chosen = useObjectUrl(isRaster ? value : undefined)
  const [broken, setBroken] = useState<string>()
  const source = isImage ? (href ?? chosen) : undefined

  return (
    <Line $isSmall={isSmall} dir="ltr">
      {source && source !== broken ? (
        <img src={source} alt="" loading="lazy" onError={() => setBroken(source)} />
      ) : (
        <span aria-hidden>
          <Icon icon={isImage ? 'Image' : 'FileText'} size={isSmall ? 16 : 22} color="grey60" />
        </span>
      )}
      <div>
        <Name
          href={href}
          target="_blank"
          rel="noreferrer"
          title={name}
          aria-label={href && name}
          // In the list, a click on the row opens the record.
          onClick={(event: MouseEvent) => event.stopPropagation()}
        >
          <bdi>{stem}</bdi>
          {ending}
        </Name>
        {children}
      </div>
    </Line>
  )
}
