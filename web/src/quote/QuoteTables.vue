<script setup lang="ts">
import { computed } from 'vue';
import type { QuoteOrPreview } from '../api/types';
import NoticeBox from '../components/NoticeBox.vue';
import type { Corrections } from '../new-quote/corrections';
import DoubtList from './DoubtList.vue';
import { doubtFinder } from './doubts';
import PricedLines from './PricedLines.vue';
import UnpricedLines from './UnpricedLines.vue';

const props = defineProps<{
  quote: QuoteOrPreview;
  /** Offers ways to settle doubts and unpriced rows. */
  corrections?: Corrections;
}>();

const doubtsOn = computed(() => doubtFinder(props.quote.doubts));

// Each doubt is among the warnings too.
const remarks = computed(() => {
  const doubted = new Set(props.quote.doubts?.map((doubt) => doubt.message));
  return props.quote.warnings.filter((warning) => !doubted.has(warning));
});

// A quote that the first release stored has no doubts, so its warnings matter more.
const remarkType = computed(() => (props.quote.doubts ? 'info' : 'warning'));
</script>

<template>
  <DoubtList v-if="quote.doubts?.length" :doubts="quote.doubts" :source="quote.source" :corrections="corrections" />
  <NoticeBox v-for="remark in remarks" :key="remark" :type="remarkType" :text="remark" />
  <UnpricedLines v-if="!quote.complete" :quote="quote" :doubts-on="doubtsOn" :corrections="corrections" />
  <PricedLines :quote="quote" :doubts-on="doubtsOn" :corrections="corrections" />
</template>
