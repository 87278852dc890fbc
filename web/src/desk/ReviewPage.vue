<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { RouterLink } from 'vue-router';
import { useAction } from '../api/actions';
import { api } from '../api/client';
import ErrorNote from '../components/ErrorNote.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { passagesOf } from '../quote/passages';
import { quoteQuery, quoteStateQuery } from '../quote/queries';
import QuoteEditor from './editor/QuoteEditor.vue';
import FilePane from './FilePane.vue';
import LayoutChooser from './LayoutChooser.vue';
import MailPane from './MailPane.vue';
import QuoteHeading from './QuoteHeading.vue';
import QuoteHistory from './QuoteHistory.vue';
import QuoteMailStatus from './QuoteMailStatus.vue';
import { useReviewActions } from './reviewActions';
import SenderForm from './SenderForm.vue';

const props = defineProps<{ id: string }>();

const maxAnswersShown = 3;

const { data: state, error } = useQuery({ ...quoteStateQuery(props.id), refetchInterval: 5000 });
const { data: quote, error: quoteError } = useQuery(quoteQuery(props.id));
const { isBusy, saveRevision, release, quoteAnswer, assignSender, assignError } = useReviewActions(props.id);
const { mutate: markAnswersRead } = useAction(() =>
  api.POST('/api/quotes/{id}/answers/read', { params: { path: { id: props.id } } }),
);

/** The rows of the line that is being worked on. */
const currentRows = ref<number[]>([]);

// The revision that this page is saving does not outdate it.
const isOutdated = computed(() => state.value !== undefined && state.value.latestId !== props.id && !isBusy.value);
const isLocked = computed(() => isOutdated.value || state.value?.state === 'accepted');
const mayBeFromMail = computed(() => !quote.value?.fileName || quote.value.source.format === 'mail');

const mayBeReadAgain = computed(() => {
  const source = quote.value?.source;
  if (!source || isLocked.value) {
    return false;
  }
  return source.sheets.length > 1 || source.columns.length > 1;
});

const unreadMailIds = computed(() => {
  if (!state.value?.hasUnreadAnswer) {
    return [];
  }
  const mailIds = state.value.history.map((entry) => entry.mailId).filter((mailId) => mailId !== undefined);
  return mailIds.slice(-maxAnswersShown);
});
</script>

<template>
  <ErrorNote :error="error ?? quoteError" for-staff />
  <template v-if="state && quote">
    <QuoteHeading :quote="quote" :state="state" />
    <QuoteMailStatus :state="state" />
    <NoticeBox v-if="isOutdated" type="warning" text="This is not the latest revision.">
      <RouterLink :to="`/desk/${state.latestId}`">Open the latest</RouterLink>
    </NoticeBox>
    <MailPane v-for="mailId in unreadMailIds" :id="mailId" :key="mailId">
      <template #actions>
        <ElButton size="small" :disabled="isBusy" @click="quoteAnswer(mailId)">Quote it as a new request</ElButton>
        <ElButton size="small" type="primary" @click="markAnswersRead()">Mark as read</ElButton>
      </template>
    </MailPane>
    <div class="columns">
      <QuoteEditor
        :quote="quote"
        :state="state"
        :busy="isBusy"
        :locked="isLocked"
        @look="currentRows = $event"
        @save="saveRevision"
        @release="release"
      />
      <div class="stack beside">
        <MailPane v-if="mayBeFromMail" :id="id" :passages="passagesOf(quote.doubts)">
          <template #sender="{ sender }">
            <SenderForm
              v-if="!state.customer && !isOutdated"
              :sender="sender"
              :busy="isBusy"
              :error="assignError"
              @assign="assignSender"
            />
          </template>
        </MailPane>
        <FilePane :id="id" :quote="quote" :current-rows="currentRows" />
        <LayoutChooser v-if="mayBeReadAgain" :id="id" :quote="quote" :busy="isBusy" @save="saveRevision" />
      </div>
    </div>
    <QuoteHistory :history="state.history" />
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
