import type { Model } from 'sequelize'

import { ConfigurationError } from '../../../field/errors.js'
import type { TranslatedOptions } from '../../fields/options.js'
import { type FileDisk, isDisk } from './disk.js'
import { isFolder } from './key.js'

export interface TranslatedFileOptions extends Omit<TranslatedOptions<string>, 'get' | 'set'> {
  /** The folder on the disk, in which `{lang}` stands for the language. A function is asked at each upload. */
  uploadTo: string | ((upload: { record: Model; language: string; name: string }) => string)
  /** A local folder, or a flydrive `Disk`. Default: `uploads` in the working folder. */
  disk?: string | FileDisk
  /** What `fileOf` puts before a key to make its URL. Default: `/uploads`. */
  baseUrl?: string
  /** In bytes. Default: 10,000,000. */
  maxSize?: number
  /** The accepted types, such as `['pdf', 'png']`. Default: common documents, images, sound and video. */
  extensions?: readonly string[] | 'any'
}

export const FILE_OPTIONS = ['uploadTo', 'disk', 'baseUrl', 'maxSize', 'extensions']

export const DEFAULT_MAX_SIZE = 10_000_000

/** None that a browser runs as a page, even where a plain web server hands it out. */
export const DEFAULT_EXTENSIONS =
  'pdf txt csv docx xlsx pptx odt ods odp zip png jpg jpeg gif webp avif mp3 mp4 webm'.split(' ')

export const FOLDER_RULE = `a relative folder of ASCII letters, digits, "-", "_" and ".", such as 'manuals/{lang}'`

export function checkFileOptions(place: string, options: TranslatedFileOptions): void {
  const { uploadTo, disk = '.', baseUrl = '', maxSize = 1, extensions = 'any' } = options
  const expect = (holds: boolean, option: string, shape: string): void => {
    if (!holds) throw new ConfigurationError(place, `"${option}" must be ${shape}.`)
  }
  const isPattern = typeof uploadTo === 'string' && isFolder(uploadTo.replaceAll('{lang}', 'en'))
  const isExtension = (each: unknown): boolean => typeof each === 'string' && /^[a-z0-9]{1,16}$/.test(each)
  const isList = Array.isArray(extensions) && extensions.length > 0 && extensions.every(isExtension)

  expect(isPattern || typeof uploadTo === 'function', 'uploadTo', `${FOLDER_RULE}, or a function`)
  expect(typeof disk === 'string' ? disk !== '' : isDisk(disk), 'disk', 'a folder or a flydrive Disk')
  expect(typeof baseUrl === 'string', 'baseUrl', `text, such as '/uploads'`)
  expect(Number.isSafeInteger(maxSize) && maxSize > 0, 'maxSize', 'a number of bytes')
  expect(
    isList || extensions === 'any',
    'extensions',
    `'any' or a list in lower case, such as ['pdf', 'png']`,
  )
  for (const accessor of ['get', 'set']) {
    expect(!(accessor in options), accessor, 'left out: a file is read by fileOf and written by attachFile')
  }
}
