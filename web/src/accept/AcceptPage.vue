<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { computed, watchEffect } from 'vue';
import { api, asApiError, dataOf } from '../api/client';
import ErrorNote from '../components/ErrorNote.vue';
import FileButtons from '../components/FileButtons.vue';
import NoticeBox from '../components/NoticeBox.vue';
import BuildTotals from '../quote/BuildTotals.vue';
import QuoteTables from '../quote/QuoteTables.vue';
import QuoteTotal from '../quote/QuoteTotal.vue';
import { t, useTexts } from '../texts';
import { useBuildRequest } from './buildRequest';
import DecisionForm from './DecisionForm.vue';
import { linkedId, paramsFor } from './link';
import OfferHeading from './OfferHeading.vue';

const {
  data: offer,
  error,
  isFetched,
} = useQuery({
  queryKey: ['offer'],
  queryFn: ({ signal }) => dataOf(api.GET('/api/quotes/{id}/offer', { params: paramsFor(linkedId), signal })),
  // The figures must not change unnoticed between reading them and accepting.
  refetchOnWindowFocus: false,
  refetchOnReconnect: false,
});

// A quote that names no language is in English. Without a quote, the page is in the seller's language.
const language = computed(() => offer.value && (offer.value.quote.language ?? 'en'));
const hasTexts = useTexts(() => ({ language: language.value, enabled: isFetched.value }));

const { ask: askForBuild, isAsking, error: buildError, progress: buildProgress, wasAskedHere } = useBuildRequest(offer);

const isHeld = computed(() => asApiError(error.value)?.code === 'held');
const isOpen = computed(() => offer.value?.state.state === 'open');

watchEffect(() => (document.title = t('quoteTitle', offer.value?.state.number ?? '')));
</script>

<template>
  <main v-if="hasTexts" class="stack">
    <NoticeBox v-if="isHeld" type="info" :text="t('web_held')" />
    <ErrorNote v-else :error="error" />
    <template v-if="offer">
      <OfferHeading :offer="offer" :is-later-than-link="offer.state.id !== linkedId && !wasAskedHere" />
      <div class="columns">
        <div class="stack">
          <p v-if="offer.quote.note" class="card note">{{ offer.quote.note }}</p>
          <QuoteTables :quote="offer.quote" />
          <p v-if="offer.isShortened" class="caution">{{ t('web_shortened') }}</p>
          <BuildTotals :quote="offer.quote" :can-choose="isOpen && !isAsking" @choose="askForBuild" />
          <p v-for="term in offer.terms" :key="term" class="muted">{{ term }}</p>
        </div>
        <section class="card stack summary">
          <ErrorNote v-if="buildError" :error="buildError" />
          <NoticeBox v-else-if="buildProgress === 'pricing'" type="info" :text="t('web_buildAsked')" />
          <NoticeBox v-else-if="buildProgress === 'held'" type="warning" :text="t('web_buildHeld')" />
          <NoticeBox v-else-if="buildProgress === 'failed'" type="error" :text="t('refusal_other')" />
          <QuoteTotal :quote="offer.quote" />
          <div class="bar"><FileButtons :files="offer.files" plain /></div>
          <DecisionForm :id="offer.state.id" :is-open="isOpen" />
        </section>
      </div>
    </template>
  </main>
</template>

<style scoped>
main {
  max-width: 1120px;
  margin: 0 auto;
  padding: 22px 16px 48px;
}
.note {
  white-space: pre-line;
  overflow-wrap: anywhere;
}
.columns {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 14px;
  align-items: start;
}

@media (width >= 900px) {
  .columns {
    grid-template-columns: minmax(0, 1fr) 340px;
  }
  .summary {
    position: sticky;
    top: 14px;
  }
}
</style>
