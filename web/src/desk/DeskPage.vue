<script setup lang="ts">
import { ElForm, ElFormItem, ElInput, ElOption, ElSelect } from 'element-plus';
import { reactive } from 'vue';
import { RouterLink } from 'vue-router';
import { get } from '../api/client';
import { holdReasons, type ListedQuote } from '../api/desk';
import type { Page } from '../api/types';
import CursorPager from '../components/CursorPager.vue';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import { figure, time, words } from '../format';
import { usePaged } from '../loading';

const states = ['held', 'open', 'accepted', 'declined', 'expired', 'withdrawn', 'superseded'];
const filter = reactive({ state: 'held', customer: '' });
const { items, error, pager } = usePaged(
  (cursor) => get<Page<ListedQuote>>('quotes', { ...filter, cursor }),
  [() => ({ ...filter })],
);
const answered = usePaged((cursor) => get<Page<ListedQuote>>('quotes', { answered: 'true', cursor }));
</script>

<template>
  <h1>Desk</h1>
  <section v-if="answered.items.value?.length" class="card stack">
    <h2>Answers to read</h2>
    <p v-for="item in answered.items.value" :key="item.id">
      <RouterLink :to="`/desk/${item.id}`">{{ item.number }}</RouterLink> · {{ item.customer ?? item.recipient }}
      <span class="muted">{{ item.reference }}</span>
    </p>
  </section>
  <section class="card stack">
    <ElForm class="fields" label-position="top" @submit.prevent>
      <ElFormItem label="State">
        <ElSelect v-model="filter.state"
          ><ElOption v-for="state in states" :key="state" :value="state" :label="words(state)"
        /></ElSelect>
      </ElFormItem>
      <ElFormItem label="Customer"><ElInput v-model="filter.customer" /></ElFormItem>
    </ElForm>
    <ErrorNote :error="error" />
    <DataTable
      label="Quotes"
      :items="items"
      :empty="filter.state === 'held' ? 'No quote is waiting.' : 'There is no such quote.'"
    >
      <template #head>
        <th>Quote</th>
        <th>{{ filter.state === 'held' ? 'Why it waits' : 'Reference' }}</th>
        <th class="wide-only">Asked for</th>
        <th class="figure">Total</th>
      </template>
      <template #row="{ item }">
        <td>
          <RouterLink :to="`/desk/${item.id}`" class="nowrap">{{ item.number }}</RouterLink>
          <small class="muted">{{ item.customer ?? item.recipient }}</small>
        </td>
        <td>
          {{ item.state === 'held' ? item.heldFor.map((reason) => holdReasons[reason]).join('. ') : item.reference }}
        </td>
        <td class="wide-only">{{ time(item.requestedAt) }}</td>
        <td class="figure">{{ figure(item.total ?? '') }} {{ item.currency }}</td>
      </template>
    </DataTable>
    <CursorPager v-bind="pager" :labels="['Previous', 'Next']" />
  </section>
</template>
