import { FormGroup, Input, Label } from '@adminjs/design-system'
import { useTranslation } from 'adminjs'
import React from 'react'

export default function OwnInput({ property, record, onChange }) {
  const { translateProperty } = useTranslation()
  return (
    <FormGroup>
      <Label htmlFor={property.path}>{translateProperty(property.label, property.resourceId)}</Label>
      <Input
        id={property.path}
        data-own={record.params.code}
        value={record.params[property.path] ?? ''}
        onChange={(event) => onChange(property.path, event.target.value)}
      />
    </FormGroup>
  )
}
