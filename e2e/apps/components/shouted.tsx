import React from 'react'

export default function Shouted({ property, record }) {
  return <b>{record.params[property.path]?.toUpperCase()}</b>
}
