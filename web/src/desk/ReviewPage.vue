<script setup lang="ts">
import { ElAlert, ElButton, ElMessage } from 'element-plus';
import { computed, ref } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import { call, get, save, send } from '../api/client';
import { holdReasons, type QuoteState } from '../api/desk';
import type { Job, Quote } from '../api/types';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import StatusTag from '../components/StatusTag.vue';
import { time, words } from '../format';
import { act, useLoaded } from '../loading';
import FilePane from './FilePane.vue';
import MailPane from './MailPane.vue';
import QuoteEditor from './QuoteEditor.vue';

const props = defineProps<{ id: string }>();
const router = useRouter();
const path = `quotes/${encodeURIComponent(props.id)}`;
const { value: state, error, reload } = useLoaded(() => get<QuoteState>(`${path}/state`), { refresh: () => 5000 });
const { value: quote, error: quoteError } = useLoaded(() => get<Quote>(path));
const isOutdated = computed(() => state.value && state.value.latestId !== props.id && !busy.value);
const current = ref<number[]>([]);
const busy = ref(false);

const answers = computed(() =>
  state.value?.hasUnreadAnswer ? state.value.history.flatMap(({ mailId }) => mailId ?? []).slice(-3) : [],
);

/** Starts a quote's job, and gives its id once it has succeeded. */
async function revise(request: object, route = `${path}/revisions`): Promise<string> {
  let job = await call<Job>('POST', route, request);
  while (!job.endedAt) {
    await new Promise((resolve) => setTimeout(resolve, 300));
    job = await get<Job>(`jobs/${job.id}`);
  }
  if (job.status !== 'succeeded') {
    throw new Error(job.error?.message ?? 'The revision was cancelled.');
  }
  return job.id;
}

async function work(action: () => Promise<unknown>) {
  busy.value = true;
  await act(action);
  busy.value = false;
  await reload();
}

const saveRevision = (request: object, route?: string) =>
  work(async () => router.push(`/desk/${await revise(request, route)}`));
const markRead = () => act(() => send('POST', `${path}/answers/read`).then(reload));
const release = (request?: object) =>
  work(async () => {
    const released = await call<QuoteState>('POST', `quotes/${request ? await revise(request) : props.id}/release`);
    ElMessage.success(`${released.number} was released.`);
    await router.push('/desk');
  });
const withdraw = () =>
  act(() => call('POST', `${path}/withdraw`).then(reload), {
    question: 'The customer will not be able to accept it.',
    button: 'Withdraw',
  });
const download = (format: string, extension = format) =>
  act(async () => save(await send('GET', `${path}/${format}`), `${state.value?.number}.${extension}`));
</script>

<template>
  <ErrorNote :error="error ?? quoteError" />
  <template v-if="state && quote">
    <div class="bar">
      <h1>{{ state.number }} <StatusTag :status="state.state" /></h1>
      <ElButton @click="download('pdf')">PDF</ElButton>
      <ElButton @click="download('ubl', 'xml')">UBL</ElButton>
      <ElButton v-if="state.acceptUrl" tag="a" :href="state.acceptUrl" target="_blank">Customer's page</ElButton>
      <ElButton v-if="state.state === 'held' || state.state === 'open'" @click="withdraw">Withdraw it</ElButton>
    </div>
    <p class="muted">
      <RouterLink v-if="state.customer" :to="`/customers/${encodeURIComponent(state.customer)}`">{{
        quote.addressee?.name ?? state.customer
      }}</RouterLink>
      <template v-else>No customer named</template>
      <template v-if="state.reference"> · {{ state.reference }}</template> · valid until {{ state.validUntil }}
      <template v-if="state.state === 'held'">
        · {{ state.heldFor.map((reason) => holdReasons[reason]).join('. ') }}</template
      >
      <template v-if="state.acceptedBy">
        · accepted by {{ state.acceptedBy }}{{ state.purchaseOrder ? `, order ${state.purchaseOrder}` : '' }}</template
      >
    </p>
    <ElAlert v-if="isOutdated" type="warning" title="This is not the latest revision." :closable="false" show-icon>
      <RouterLink :to="`/desk/${state.latestId}`">Open the latest</RouterLink>
    </ElAlert>
    <MailPane v-for="answer in answers" :id="answer" :key="answer">
      <ElButton size="small" @click="saveRevision({}, `mails/${answer}/quote`)">Quote it as a new request</ElButton>
      <ElButton size="small" type="primary" @click="markRead">Mark as read</ElButton>
    </MailPane>
    <div class="columns">
      <QuoteEditor
        :quote="quote"
        :state="state"
        :busy="busy"
        :locked="isOutdated || state.state === 'accepted'"
        @look="current = $event"
        @save="saveRevision"
        @release="release"
      />
      <div class="stack beside">
        <MailPane
          v-if="!quote.fileName || quote.source.format === 'mail'"
          :id="id"
          :can-assign="!state.customer && !isOutdated"
          @assign="saveRevision({ customer: $event }, `${path}/sender`)"
        />
        <FilePane :id="id" :quote="quote" :current="current" />
      </div>
    </div>
    <section class="card stack">
      <h2>History</h2>
      <DataTable label="History" :items="state.history">
        <template #head
          ><th>When</th>
          <th>What</th>
          <th>Who</th></template
        >
        <template #row="{ item }">
          <td>{{ time(item.at) }}</td>
          <td>
            <RouterLink :to="`/desk/${item.quoteId}`">{{ words(item.what) }}</RouterLink>
            <small v-for="detail in item.details" :key="detail" class="muted">{{ detail }}</small>
          </td>
          <td>{{ item.by }}</td>
        </template>
      </DataTable>
    </section>
  </template>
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
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  }
  .beside {
    position: sticky;
    top: 14px;
  }
}
</style>
