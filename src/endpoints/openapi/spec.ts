// The parts of OpenAPI 3.1 that the description uses.
import type { z } from 'zod'

export type Schema = z.core.JSONSchema.JSONSchema

export type Content = Record<string, { schema?: Schema }>

export type Answer =
  | {
      description: string
      content?: Content
      headers?: Record<string, { description: string; schema: Schema }>
    }
  | { $ref: string }

export type Parameter = {
  name: string
  in: 'path' | 'query' | 'header'
  required?: boolean
  description?: string
  schema: Schema
}

export type Security = Record<string, string[]>[]

export type Operation = {
  operationId: string
  summary: string
  tags: string[]
  security?: Security
  parameters: Parameter[]
  requestBody?: { required: boolean; content: Content }
  responses: Record<string, Answer>
}

export type OpenApiDocument = {
  openapi: '3.1.0'
  info: { title: string; version: string; description: string }
  servers: { url: string }[]
  security: Security
  paths: Record<string, Record<string, Operation>>
  components: {
    schemas: Record<string, Schema>
    responses: Record<string, Answer>
    securitySchemes: Record<string, Record<string, string>>
  }
}

export const schemaRef = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` })

export const asJson = (schema: Schema): Content => ({ 'application/json': { schema } })
