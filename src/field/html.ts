/** Facts about HTML's elements that the server and the browser both need. */

/** Elements that a browser sets on lines of their own. */
export const BLOCK_TAGS: ReadonlySet<string> = new Set(
  (
    'address article aside blockquote caption center dd details dialog div dl dt fieldset figcaption figure footer form ' +
    'h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section summary table tbody td tfoot th thead tr ul'
  ).split(' '),
)

/** Elements that readers see although they have no text. */
export const MEDIA_TAGS = 'img video audio iframe object embed svg math canvas'.split(' ')
