<script setup lang="ts">
import { computed } from 'vue';
import type { Quote } from '../api/types';
import { figure } from '../format';
import { plural, t } from '../texts';

const props = defineProps<{ quote: Quote }>();
const missing = computed(() => props.quote.unpriced.reduce((rows, entry) => rows + entry.rows.length, 0));
</script>

<template>
  <div aria-live="polite">
    <p v-if="quote.pricesWithheld" class="muted">{{ t('web_pricesLater') }}</p>
    <template v-else>
      <p class="muted">{{ t(quote.complete ? 'total' : 'partialTotal') }}</p>
      <p class="total">{{ figure(quote.total) }} {{ quote.currency }}</p>
      <p class="muted">
        {{ t('subtotal') }}: {{ figure(quote.subtotal) }}
        <template v-for="tax in quote.taxes" :key="tax.rate">
          + {{ t('tax') }} {{ figure(tax.rate) }}&nbsp;%: {{ figure(tax.amount) }}</template
        >
      </p>
    </template>
    <p v-if="missing" class="caution">{{ plural('without', missing) }}</p>
    <p v-if="quote.doubts?.length" class="caution">{{ plural('web_toCheck', quote.doubts.length) }}</p>
    <p v-if="quote.shipsInDays !== undefined">
      {{ quote.shipsInDays ? plural('shipsIn', quote.shipsInDays) : t('shipsNow') }}
    </p>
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
