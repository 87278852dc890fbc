export interface PriceList {
  name: string;
  version: string;
  currency: string;
  skus: number;
  fileName: string;
  uploadedAt: string;
}

export interface PriceBreak {
  minQuantity: string;
  maxQuantity: string | null;
  unitPrice: string;
  multiple: string | null;
  taxRate: string | null;
  validFrom: string | null;
  validTo: string | null;
  isSale: boolean;
  includesTax: boolean;
  isOnRequest: boolean;
}

export interface Product {
  sku: string;
  description: string;
  unit: string | null;
  breaks: PriceBreak[];
  stock: string | null;
  leadTimeDays: number | null;
  caveat: string | null;
}

export interface ReadColumn {
  name: string;
  field: string;
  samples: string[];
}

export interface SomeSkus {
  count: number;
  skus: string[];
}

export interface PriceChanges {
  currencyBefore: string;
  added: SomeSkus;
  gone: SomeSkus;
  unpriced: SomeSkus;
  repriced: number;
  largestMoves: { sku: string; description: string; before: string; after: string; percent: string | null }[];
}

export interface PriceListPreview {
  currency: string;
  skus: number;
  priced: number;
  warnings: string[];
  mapping: Record<string, unknown>;
  sheets: string[];
  tables: { sheet: string | null; headerRow: number | null; includesTax: boolean; columns: ReadColumn[] }[];
  samples: Product[];
  faultCount: number;
  faults: { sheet: string | null; row: number; message: string }[];
  needs: string[];
  changes: PriceChanges | null;
}

export const pathOf = (name: string) => `price-lists/${encodeURIComponent(name)}`;
