import React from 'react'

export default function OwnTextInput({ OriginalComponent, ...props }) {
  return (
    <div data-overridden={props.property.path}>
      <OriginalComponent {...props} />
    </div>
  )
}
