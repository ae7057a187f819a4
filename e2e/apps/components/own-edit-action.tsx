import React from 'react'

export default function OwnEditAction({ OriginalComponent, ...props }) {
  return (
    <>
      <p>The app’s own form</p>
      <OriginalComponent {...props} />
    </>
  )
}
