// Short names for the types that are generated from openapi.json. No field is described here.
import type { components, paths } from './schema';

type Schemas = components['schemas'];
type JsonOf<Path extends keyof paths> = paths[Path] extends {
  get: { responses: { 200: { content: { 'application/json': infer Body } } } };
}
  ? Body
  : never;
type QueryOf<Path extends keyof paths> = paths[Path] extends { get: { parameters: { query?: infer Query } } }
  ? NonNullable<Query>
  : never;

export type Problem = Schemas['Problem'];
export type Choices = NonNullable<Problem['choices']>;
export type Me = JsonOf<'/api/me'>;
export type WebConfig = JsonOf<'/api/config'>;
export type Texts = JsonOf<'/api/texts'>;

export type Job = Schemas['Job'];
export type JobStatus = Schemas['JobStatus'];
export type JobFile = Job['files'][number];
export type JobFilter = QueryOf<'/api/jobs'>;
export type Schedule = Schemas['Schedule'];
export type HourlyCount = JsonOf<'/api/operations/overview'>['hours'][number];

export type Quote = Schemas['Quote'];
/** A customer whose quotes are all checked first gets a preview with no figure but quantities. */
export type QuoteOrPreview = Quote | Schemas['QuoteWithoutPrices'];
export type QuoteFile = Schemas['QuoteFile'];
export type QuoteLine = Quote['lines'][number];
export type QuoteSource = Quote['source'];
export type UnpricedRows = Quote['unpriced'][number];
export type Doubt = Schemas['Doubt'];
export type Passage = NonNullable<Doubt['passages']>[number];
export type Charge = Schemas['Charge'];

export type StateName = Schemas['StateName'];
export type HoldReason = Schemas['HoldReasons'][number];
export type QuoteState = Schemas['QuoteState'];
export type QuoteMail = Schemas['QuoteMail'];
export type QuoteFilter = QueryOf<'/api/quotes'>;
export type Offer = JsonOf<'/api/quotes/{id}/offer'>;
export type Revision = Schemas['Revision'];
export type LineChange = NonNullable<Revision['changes']>[number];
export type RememberedNumber = NonNullable<Quote['remembers']>[number];

export type Customer = Schemas['Customer'];
export type Habit = Schemas['Habit'];
export type CustomerImport = components['responses']['CustomerImport']['content']['application/json'];

export type PriceList = Schemas['PriceList'];
export type PriceListFile = components['requestBodies']['PriceListFile']['content']['multipart/form-data'];
export type PriceListPreview = Schemas['PriceListPreview'];
export type PriceTable = PriceListPreview['tables'][number];
export type PriceChanges = NonNullable<PriceListPreview['changes']>;
export type Product = Schemas['Product'];
