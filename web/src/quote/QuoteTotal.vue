<script setup lang="ts">
import { computed } from 'vue';
import type { Quote, QuoteOrPreview } from '../api/types';
import { figure } from '../format';
import { plural, t } from '../texts';
import { hasPrices } from './prices';

const props = defineProps<{ quote: QuoteOrPreview }>();

const unpricedRows = computed(() => props.quote.unpriced.reduce((sum, entry) => sum + entry.rows.length, 0));

const shipping = computed(() => {
  if (!hasPrices(props.quote) || props.quote.shipsInDays === undefined) {
    return undefined;
  }
  if (props.quote.shipsInDays === 0) {
    return t('shipsNow');
  }
  return plural('shipsIn', props.quote.shipsInDays);
});

function breakdownOf({ subtotal, taxes }: Quote): string {
  const parts = [`${t('subtotal')}: ${figure(subtotal)}`];
  for (const tax of taxes) {
    parts.push(`${t('tax')} ${figure(tax.rate)}\u00a0%: ${figure(tax.amount)}`);
  }
  return parts.join(' + ');
}
</script>

<template>
  <div aria-live="polite">
    <template v-if="hasPrices(quote)">
      <p class="muted">{{ t(quote.complete ? 'total' : 'partialTotal') }}</p>
      <p class="total">{{ figure(quote.total) }} {{ quote.currency }}</p>
      <p class="muted">{{ breakdownOf(quote) }}</p>
    </template>
    <p v-else class="muted">{{ t('web_pricesLater') }}</p>
    <p v-if="unpricedRows" class="caution">{{ plural('without', unpricedRows) }}</p>
    <p v-if="quote.doubts?.length" class="caution">{{ plural('web_toCheck', quote.doubts.length) }}</p>
    <p v-if="shipping">{{ shipping }}</p>
  </div>
</template>

<style scoped>
.total {
  font-size: 1.7rem;
  font-weight: 700;
  line-height: 1.3;
  overflow-wrap: anywhere;
}
</style>
