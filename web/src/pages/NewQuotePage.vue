<script setup lang="ts">
import { ElAlert, ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { computed, ref, watch } from 'vue';
import { ApiError, call, form } from '../api/client';
import type { Job, Quote } from '../api/types';
import BuildTotals from '../components/BuildTotals.vue';
import ErrorNote from '../components/ErrorNote.vue';
import JobDialog from '../components/JobDialog.vue';
import PartsListInput from '../components/PartsListInput.vue';
import QuoteTables from '../components/QuoteTables.vue';
import QuoteTotal from '../components/QuoteTotal.vue';
import ReadingChoices from '../components/ReadingChoices.vue';
import { useDraft } from '../draft';
import { marksOf } from '../format';
import { useLoaded } from '../loading';
import { chosenLanguage, me } from '../session';
import { settling } from '../settling';
import { t } from '../texts';

const previewLimit = 2 * 1024 * 1024;
const { draft, restored, reset } = useDraft();

// Typing must not send the file for every key.
const settledOptions = ref('');
watch(
  () => JSON.stringify(draft.value.options),
  (options, _, onCleanup) => {
    const timer = setTimeout(() => (settledOptions.value = options), 250);
    onCleanup(() => clearTimeout(timer));
  },
);

// Several build quantities have semicolons between them, since a comma may be a decimal mark.
function fieldsOf({ multiplier, ...options }: typeof draft.value.options) {
  const numbers = multiplier.replaceAll(marksOf().decimal, '.');
  return {
    ...options,
    [numbers.includes(';') ? 'multipliers' : 'multiplier']: numbers,
    language: chosenLanguage.value,
  };
}

const preview = useLoaded(
  async () => {
    const { file, options } = draft.value;
    if (file && file.size > previewLimit) {
      throw new ApiError(413, 'fileTooLarge', '');
    }
    return file && call<Quote>('POST', 'quotes/preview', form(file, fieldsOf(options)));
  },
  { sources: [() => draft.value.file, settledOptions, chosenLanguage] },
);

const refusal = computed(() => (preview.error.value instanceof ApiError ? preview.error.value : undefined));
const quote = computed(() => (preview.error.value ? undefined : preview.value.value));
const choices = computed(() => refusal.value?.choices ?? preview.value.value?.source);

const settle = settling(() => draft.value.options);
const hasAnswers = computed(() =>
  (['replacements', 'corrections', 'confirm'] as const).some((field) => draft.value.options[field]),
);

const submitting = ref(false);
const submitError = ref<unknown>();
async function submit() {
  const { file, options, reference, email } = draft.value;
  [submitting.value, submitError.value] = [true, undefined];
  try {
    draft.value.jobId = file
      ? (await call<Job>('POST', 'quotes', form(file, { ...fieldsOf(options), reference, email }))).id
      : '';
  } catch (error) {
    submitError.value = error;
  }
  submitting.value = false;
}

// After a failure the draft stays, to be put right and sent again.
function closeDialog(job?: Job) {
  draft.value.jobId = '';
  if (job && job.status !== 'failed' && job.status !== 'cancelled') {
    reset();
  }
}
</script>

<template>
  <h1>{{ t('web_newQuote') }}</h1>
  <PartsListInput v-if="restored && !draft.file" @file="draft.file = $event" />
  <div v-else-if="draft.file" class="columns">
    <div class="stack" :aria-busy="preview.busy.value">
      <section class="card stack">
        <div class="bar">
          <h2>{{ draft.file.name }}</h2>
          <ElButton v-if="hasAnswers" @click="settle.undo">{{ t('web_undo') }}</ElButton>
          <ElButton @click="reset">{{ t('web_startAgain') }}</ElButton>
        </div>
        <ElAlert v-if="refusal?.status === 413" type="info" :title="t('web_tooLong')" :closable="false" show-icon />
        <ElAlert
          v-else-if="refusal?.code === 'noPreview'"
          type="info"
          :title="refusal.message"
          :closable="false"
          show-icon
        />
        <ErrorNote v-else :error="preview.error.value" />
        <ReadingChoices
          v-if="choices"
          v-model:sheet="draft.options.sheet"
          v-model:sku-column="draft.options.skuColumn"
          v-model:quantity-column="draft.options.quantityColumn"
          :source="quote?.source"
          :choices="choices"
          @update:sheet="settle.undo"
        />
        <p v-else-if="preview.busy.value" class="muted">{{ t('web_working') }}…</p>
      </section>
      <BuildTotals v-if="quote" :quote="quote" />
      <QuoteTables v-if="quote" :quote="quote" :settle="settle" />
    </div>

    <ElForm class="card stack summary" label-position="top" @submit.prevent="submit">
      <QuoteTotal v-if="quote" :quote="quote" />
      <div class="fields">
        <ElFormItem v-if="me?.role !== 'customer'" :label="t('customer')"
          ><ElInput v-model="draft.options.customer" maxlength="200"
        /></ElFormItem>
        <ElFormItem :label="t('web_multiplier')"
          ><ElInput v-model="draft.options.multiplier" :placeholder="t('web_multiplierHint')"
        /></ElFormItem>
        <ElFormItem :label="t('reference')"><ElInput v-model="draft.reference" maxlength="200" /></ElFormItem>
        <ElFormItem v-if="me?.role !== 'customer' || me.email" :label="t('web_emailTo')"
          ><ElInput v-model="draft.email" type="email" multiple
        /></ElFormItem>
      </div>
      <ErrorNote :error="submitError" />
      <ElButton
        native-type="submit"
        type="primary"
        size="large"
        :loading="submitting"
        :disabled="refusal?.status === 422 && refusal.code !== 'noPreview'"
        >{{ t('web_getQuote') }}</ElButton
      >
    </ElForm>
  </div>
  <JobDialog v-if="draft.jobId" :id="draft.jobId" @close="closeDialog" />
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 14px;
  align-items: start;
}

@media (width >= 900px) {
  .columns {
    grid-template-columns: minmax(0, 1fr) 320px;
  }
  .summary {
    position: sticky;
    top: 14px;
  }
}
</style>
