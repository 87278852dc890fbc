<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus';
import { computed } from 'vue';
import { ApiError, call, form, save, send } from '../../api/client';
import { pathOf, type PriceListPreview } from '../../api/priceLists';
import type { Job } from '../../api/types';
import ErrorNote from '../../components/ErrorNote.vue';
import { count, figure } from '../../format';
import { act, useLoaded } from '../../loading';
import { useAnswers } from './answers';
import ColumnUses from './ColumnUses.vue';
import FaultyRows from './FaultyRows.vue';
import ListChanges from './ListChanges.vue';
import ListQuestions from './ListQuestions.vue';
import ListSettings from './ListSettings.vue';
import ProductTable from './ProductTable.vue';

const props = defineProps<{ name: string; file: File }>();
const emit = defineEmits<{ started: [jobId: string]; close: [] }>();
const answers = useAnswers();
const path = pathOf(props.name);
const body = (onFault: string) => form(props.file, { ...answers.all(), onFault });

// Faults are set aside here so that the rest can be seen. The upload does so only once that has been asked for.
const {
  value: loaded,
  error,
  busy,
} = useLoaded(() => call<PriceListPreview>('POST', `${path}/preview`, body('setAside')), {
  sources: [() => JSON.stringify(answers.all())],
});
const preview = computed(() => (error.value ? undefined : loaded.value));
const refusal = computed(() => (error.value instanceof ApiError ? error.value : undefined));
const hasFaults = computed(() => Boolean(preview.value?.faultCount));
const isRemembered = computed(
  () => !answers.fields.fresh && Object.values(loaded.value?.mapping ?? {}).some((said) => said !== null),
);

const download = () =>
  act(async () => save(await send('POST', `${path}/faults`, body('setAside')), 'faulty-rows.xlsx'));
const upload = () =>
  act(async () => emit('started', (await call<Job>('PUT', path, body(hasFaults.value ? 'setAside' : 'reject'))).id));
</script>

<template>
  <section class="card stack" :aria-busy="busy">
    <div class="bar">
      <h2>{{ file.name }}, as the list “{{ name }}”</h2>
      <ElButton v-if="isRemembered || error" @click="answers.say('fresh', 'true')">Forget my choices</ElButton>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="busy || !preview" @click="upload">
        {{ hasFaults ? 'Set the faults aside and go live' : 'Go live' }}
      </ElButton>
    </div>
    <p v-if="busy" class="muted" role="status">Reading the file…</p>
    <p v-else-if="preview" role="status">
      {{ count(preview.skus, 'SKU') }} in {{ preview.currency }}, {{ figure(preview.priced) }} with a price. Nothing has
      changed yet.
    </p>
    <ErrorNote :error="error" />
    <ListQuestions v-if="refusal?.choices" :needs="refusal.needs" :choices="refusal.choices" @answer="answers.say" />
    <ElAlert
      v-for="warning in preview?.warnings"
      :key="warning"
      type="warning"
      :title="warning"
      :closable="false"
      show-icon
    />
  </section>
  <template v-if="preview">
    <FaultyRows v-if="hasFaults" :preview="preview" @download="download" />
    <ListChanges v-if="preview.changes" :changes="preview.changes" :currency="preview.currency" />
    <section class="card stack">
      <h2>The first SKUs, as they were read</h2>
      <ProductTable :products="preview.samples" :currency="preview.currency" />
    </section>
    <section class="card stack">
      <h2>Columns</h2>
      <ListSettings :preview="preview" @answer="answers.say" />
      <ColumnUses v-for="table in preview.tables" :key="table.sheet ?? ''" :table="table" @use="answers.use" />
    </section>
  </template>
</template>
