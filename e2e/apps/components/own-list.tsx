import { List } from 'adminjs'
import React from 'react'

export default function OwnList(props) {
  return (
    <>
      <p>The app’s own list</p>
      <List {...props} />
    </>
  )
}
