<script setup lang="ts">
import { useMutation } from '@tanstack/vue-query';
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { computed } from 'vue';
import { api, asApiError, asForm, dataOf } from '../api/client';
import type { Choices } from '../api/types';
import ErrorNote from '../components/ErrorNote.vue';
import NoticeBox from '../components/NoticeBox.vue';
import CustomerPicker from '../customers/CustomerPicker.vue';
import BuildTotals from '../quote/BuildTotals.vue';
import { hasPrices } from '../quote/prices';
import QuoteTables from '../quote/QuoteTables.vue';
import QuoteTotal from '../quote/QuoteTotal.vue';
import { isStaff, me } from '../session';
import { t } from '../texts';
import { Corrections } from './corrections';
import { requestFields, type Draft } from './draft';
import { usePreview } from './preview';
import ReadingChoices from './ReadingChoices.vue';

const props = defineProps<{ file: File }>();
const draft = defineModel<Draft>({ required: true });
const emit = defineEmits<{ startAgain: [] }>();

const { data: quote, error: previewError, isFetching } = usePreview(props.file, () => draft.value.options);
const refusal = computed(() => asApiError(previewError.value));
const corrections = computed(() => new Corrections(draft.value.options));

// The last choices stay after a refusal, so that a wrong one can be taken back.
const choices = computed<Choices | undefined>((last) => refusal.value?.choices ?? quote.value?.source ?? last);

// A scan has no preview, but can still be quoted.
const isUnreadable = computed(() => refusal.value?.status === 422 && refusal.value.code !== 'noPreview');

const {
  mutate: submit,
  isPending: isSubmitting,
  error: submitError,
} = useMutation({
  async mutationFn() {
    const { options, reference, email } = draft.value;
    const body = { ...requestFields(options), reference, email, file: props.file };
    const job = await dataOf(api.POST('/api/quotes', { body, bodySerializer: asForm }));
    draft.value.jobId = job.id;
  },
});
</script>

<template>
  <div class="columns">
    <div class="stack" :aria-busy="isFetching">
      <section class="card stack">
        <div class="bar">
          <h2>{{ file.name }}</h2>
          <ElButton v-if="corrections.hasAny" @click="corrections.undoAll()">{{ t('web_undo') }}</ElButton>
          <ElButton @click="emit('startAgain')">{{ t('web_startAgain') }}</ElButton>
        </div>
        <NoticeBox v-if="refusal?.status === 413" type="info" :text="t('web_tooLong')" />
        <NoticeBox v-else-if="refusal?.code === 'noPreview'" type="info" :text="refusal.message" />
        <ErrorNote v-else :error="previewError" />
        <ReadingChoices
          v-if="choices"
          v-model:sheet="draft.options.sheet"
          v-model:sku-column="draft.options.skuColumn"
          v-model:quantity-column="draft.options.quantityColumn"
          :source="quote?.source"
          :choices="choices"
          @update:sheet="corrections.undoAll()"
        />
        <p v-else-if="isFetching" class="muted">{{ t('web_working') }}…</p>
      </section>
      <BuildTotals v-if="quote && hasPrices(quote)" :quote="quote" />
      <QuoteTables v-if="quote" :quote="quote" :corrections="corrections" />
    </div>

    <ElForm class="card stack summary" label-position="top" @submit.prevent="submit()">
      <QuoteTotal v-if="quote" :quote="quote" />
      <CustomerPicker
        v-if="isStaff"
        v-model="draft.options.customer"
        :label="t('customer')"
        if-unknown="No customer has a record under this name, so no discount or terms apply."
      />
      <div class="fields">
        <ElFormItem v-if="me?.role === 'service'" :label="t('customer')">
          <ElInput v-model="draft.options.customer" maxlength="200" />
        </ElFormItem>
        <ElFormItem :label="t('web_multiplier')">
          <ElInput v-model="draft.options.multiplier" :placeholder="t('web_multiplierHint')" />
        </ElFormItem>
        <ElFormItem :label="t('reference')"><ElInput v-model="draft.reference" maxlength="200" /></ElFormItem>
        <ElFormItem v-if="me?.role !== 'customer' || me.email" :label="t('web_emailTo')">
          <ElInput v-model="draft.email" type="email" multiple />
        </ElFormItem>
      </div>
      <ErrorNote :error="submitError" />
      <ElButton native-type="submit" type="primary" size="large" :loading="isSubmitting" :disabled="isUnreadable">
        {{ t('web_getQuote') }}
      </ElButton>
    </ElForm>
  </div>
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
