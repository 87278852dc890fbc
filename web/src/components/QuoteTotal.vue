<script setup lang="ts">
import { computed } from 'vue';
import type { Quote } from '../api/types';
import { count, figure } from '../format';

const props = defineProps<{ quote: Quote; isShortened?: boolean }>();
const missing = computed(() => props.quote.unpriced.reduce((rows, entry) => rows + entry.rows.length, 0));
</script>

<template>
  <div aria-live="polite">
    <p v-if="quote.pricesWithheld" class="muted">We check every quote before it is sent, so prices come with the quote.</p>
    <template v-else>
      <p class="muted">{{ quote.complete ? 'Total' : 'Partial total' }}</p>
      <p class="total">{{ figure(quote.total) }} {{ quote.currency }}</p>
      <p class="muted">
        {{ isShortened || quote.charges ? 'Subtotal' : count(quote.lines.length, 'line') }}: {{ figure(quote.subtotal) }}
        <template v-for="tax in quote.taxes" :key="tax.rate"> + {{ figure(tax.amount) }} tax at {{ tax.rate }}&nbsp;%</template>
      </p>
    </template>
    <p v-if="missing" class="caution">Without {{ count(missing, 'row') }} that could not be priced</p>
    <p v-if="quote.doubts?.length" class="caution">{{ count(quote.doubts.length, 'point') }} to check</p>
  </div>
</template>

<style scoped>
.total { font-size: 1.7rem; font-weight: 700; line-height: 1.3; overflow-wrap: anywhere; }
</style>
