import { defineEventHandler, getRouterParam } from 'h3'
import { card } from '../../cards.js'

export default defineEventHandler((event) => card(getRouterParam(event, 'name')))
