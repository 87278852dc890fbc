<script setup lang="ts">
import type { Product } from '../api/types';
import DataTable from '../components/DataTable.vue';
import { count, figure } from '../format';

defineProps<{ products: Product[]; currency: string }>();

/** Joins those that apply. */
function listed(...parts: (string | false | null)[]): string {
  return parts.filter(Boolean).join(', ');
}

function factsOf({ unit, stock, leadTimeDays }: Product): string {
  return listed(
    unit && `per ${unit}`,
    stock && `${figure(stock)} in stock`,
    leadTimeDays !== null && `lead time ${count(leadTimeDays, 'day')}`,
  );
}

function termsOf(price: Product['breaks'][number]): string {
  return listed(
    price.isSale && 'sale',
    Number(price.minQuantity) > 0 && `from ${figure(price.minQuantity)}`,
    price.maxQuantity && `up to ${figure(price.maxQuantity)}`,
    price.multiple && `in multiples of ${figure(price.multiple)}`,
    price.includesTax && 'with tax',
    price.taxRate && `tax ${price.taxRate} %`,
    price.validFrom && `starts ${price.validFrom}`,
    price.validTo && `ends ${price.validTo}`,
  );
}
</script>

<template>
  <DataTable label="Products" :items="products">
    <template #head>
      <th>SKU</th>
      <th>Price of one, in {{ currency }}</th>
    </template>
    <template #row="{ item }">
      <td>
        <b>{{ item.sku }}</b>
        <small class="muted">{{ item.description }}</small>
        <small class="muted">{{ factsOf(item) }}</small>
      </td>
      <td>
        <div v-for="(price, place) in item.breaks" :key="place">
          <b>{{ price.isOnRequest ? 'On request' : figure(price.unitPrice) }}</b>
          <span class="muted">{{ termsOf(price) }}</span>
        </div>
        <span v-if="!item.breaks.length" class="muted">No price</span>
        <small v-if="item.caveat" class="caution">
          “{{ item.caveat }}” was not understood, so quotes have a doubt.
        </small>
      </td>
    </template>
  </DataTable>
</template>

<style scoped>
b + .muted:not(small) {
  margin-left: 4px;
}
</style>
