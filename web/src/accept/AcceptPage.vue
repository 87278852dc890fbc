<script setup lang="ts">
import { ElAlert } from 'element-plus';
import { computed, watchEffect } from 'vue';
import { ApiError, call, get } from '../api/client';
import type { Offer } from '../api/desk';
import ErrorNote from '../components/ErrorNote.vue';
import JobFiles from '../components/JobFiles.vue';
import QuoteTables from '../components/QuoteTables.vue';
import QuoteTotal from '../components/QuoteTotal.vue';
import { useLoaded } from '../loading';
import AnswerForm from './AnswerForm.vue';

const link = new URLSearchParams(location.search);
const [id, token] = [link.get('id') ?? '', link.get('token') ?? ''];
const { value: offer, error, reload } = useLoaded(() => get<Offer>(`quotes/${encodeURIComponent(id || '0')}/offer`, { token: token || '0' }));
const isHeld = computed(() => error.value instanceof ApiError && error.value.code === 'held');
const outcome = computed(() => {
  const state = offer.value?.state;
  const outcomes: Record<string, string> = {
    accepted: `Thank you. This quote was accepted by ${state?.acceptedBy}.`,
    declined: 'This quote was declined.',
    expired: 'This quote has expired. Please ask us for a new one.',
    withdrawn: 'This quote was withdrawn. Please get in touch with us.',
  };
  return outcomes[state?.state ?? ''];
});
watchEffect(() => (document.title = offer.value ? `Quote ${offer.value.state.number}` : 'Quote'));

// The answer is for the revision on show. If another has come since, it is refused, and that one is shown.
const answer = (action: string, body: object) => call('POST', `quotes/${offer.value?.state.id}/${action}?${new URLSearchParams({ token })}`, body).finally(reload);
</script>

<template>
  <main class="stack">
    <ElAlert v-if="isHeld" type="info" title="We are checking this quote, and will send it as soon as it is ready." :closable="false" show-icon />
    <ErrorNote v-else :error="error" />
    <template v-if="offer">
      <div>
        <p class="muted">{{ offer.sellerName }}</p>
        <h1>Quote {{ offer.state.number }}</h1>
        <p class="muted">{{ [offer.quote.addressee?.name ?? offer.state.customer, offer.state.reference, `Valid until ${offer.state.validUntil}`].filter(Boolean).join(' · ') }}</p>
      </div>
      <ElAlert v-if="offer.state.id !== id" type="info" title="Your link was to an earlier quote. This is the latest revision." :closable="false" show-icon />
      <ElAlert v-if="outcome" :type="offer.state.state === 'accepted' ? 'success' : 'warning'" :title="outcome" :closable="false" show-icon />
      <div class="columns">
        <div class="stack">
          <p v-if="offer.quote.note" class="card note">{{ offer.quote.note }}</p>
          <QuoteTables :quote="offer.quote" />
          <p v-if="offer.isShortened" class="caution">This page shows only the first lines. The PDF has them all.</p>
          <p v-for="term in offer.terms" :key="term" class="muted">{{ term }}</p>
        </div>
        <section class="card stack summary">
          <QuoteTotal :quote="offer.quote" :is-shortened="offer.isShortened" />
          <div class="bar"><JobFiles :job="offer" plain /></div>
          <AnswerForm :is-open="offer.state.state === 'open'" :answer="answer" />
        </section>
      </div>
    </template>
  </main>
</template>

<style scoped>
main { max-width: 1120px; margin: 0 auto; padding: 22px 16px 48px; }
.note { white-space: pre-line; overflow-wrap: anywhere; }
.columns { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; align-items: start; }

@media (width >= 900px) {
  .columns { grid-template-columns: minmax(0, 1fr) 340px; }
  .summary { position: sticky; top: 14px; }
}
</style>
