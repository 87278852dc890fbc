<script setup lang="ts">
import { ElAlert, ElMessage } from 'element-plus';
import { computed, ref, watchEffect } from 'vue';
import { ApiError, call, get } from '../api/client';
import type { Offer } from '../api/desk';
import BuildTotals from '../components/BuildTotals.vue';
import ErrorNote from '../components/ErrorNote.vue';
import JobFiles from '../components/JobFiles.vue';
import QuoteTables from '../components/QuoteTables.vue';
import QuoteTotal from '../components/QuoteTotal.vue';
import { day } from '../format';
import { useLoaded } from '../loading';
import { explain, loadTexts, t } from '../texts';
import AnswerForm from './AnswerForm.vue';

const link = new URLSearchParams(location.search);
const [id, token] = [link.get('id') ?? '', link.get('token') ?? ''];

async function load() {
  const loaded = get<Offer>(`quotes/${encodeURIComponent(id || '0')}/offer`, { token: token || '0' });
  await loadTexts(
    await loaded.then(
      ({ quote }) => quote.language ?? 'en',
      () => undefined,
    ),
  );
  return loaded;
}

// Once another build quantity has been asked for, the page looks out for it.
const askedOf = ref<string>();
const {
  value: offer,
  error,
  reload,
} = useLoaded(load, { refresh: (latest) => askedOf.value !== undefined && latest?.state.id === askedOf.value && 2000 });
const isHeld = computed(() => error.value instanceof ApiError && error.value.code === 'held');
const outcome = computed(() => {
  const state = offer.value?.state;
  return state && state.state !== 'open' ? t(`web_${state.state}`, state.acceptedBy) : undefined;
});
watchEffect(() => (document.title = t('quoteTitle', offer.value?.state.number ?? '')));

// The answer is for the revision on show. If another has come since, it is refused, and that one is shown.
const answer = (action: string, body: object) =>
  call('POST', `quotes/${offer.value?.state.id}/${action}?${new URLSearchParams({ token })}`, body).finally(reload);

function askFor(multiplier: string) {
  askedOf.value = offer.value?.state.id;
  return answer('build', { multiplier }).catch((fault) => {
    askedOf.value = undefined;
    ElMessage.error(explain(fault));
  });
}
</script>

<template>
  <main class="stack">
    <ElAlert v-if="isHeld" type="info" :title="t('web_held')" :closable="false" show-icon />
    <ErrorNote v-else :error="error" />
    <template v-if="offer">
      <div>
        <p class="muted">{{ offer.sellerName }}</p>
        <h1>{{ t('quoteTitle', offer.state.number) }}</h1>
        <p class="muted">
          {{
            [
              offer.quote.addressee?.name ?? offer.state.customer,
              offer.state.reference,
              `${t('validUntil')} ${day(offer.state.validUntil)}`,
            ]
              .filter(Boolean)
              .join(' · ')
          }}
        </p>
      </div>
      <ElAlert v-if="askedOf === offer.state.id" type="info" :title="t('web_buildAsked')" :closable="false" show-icon />
      <ElAlert
        v-else-if="offer.state.id !== id && !askedOf"
        type="info"
        :title="t('web_latest')"
        :closable="false"
        show-icon
      />
      <ElAlert
        v-if="outcome"
        :type="offer.state.state === 'accepted' ? 'success' : 'warning'"
        :title="outcome"
        :closable="false"
        show-icon
      />
      <div class="columns">
        <div class="stack">
          <p v-if="offer.quote.note" class="card note">{{ offer.quote.note }}</p>
          <QuoteTables :quote="offer.quote" />
          <p v-if="offer.isShortened" class="caution">{{ t('web_shortened') }}</p>
          <BuildTotals
            :quote="offer.quote"
            :ask="offer.state.state === 'open' && askedOf !== offer.state.id ? askFor : undefined"
          />
          <p v-for="term in offer.terms" :key="term" class="muted">{{ term }}</p>
        </div>
        <section class="card stack summary">
          <QuoteTotal :quote="offer.quote" />
          <div class="bar"><JobFiles :job="offer" plain /></div>
          <AnswerForm :is-open="offer.state.state === 'open'" :answer="answer" />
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
