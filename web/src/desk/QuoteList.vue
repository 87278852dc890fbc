<script setup lang="ts">
import { refDebounced } from '@vueuse/core';
import { ElForm, ElFormItem, ElInput, ElOption, ElSelect } from 'element-plus';
import { ref } from 'vue';
import { RouterLink } from 'vue-router';
import type { StateName } from '../api/types';
import CursorPager from '../components/CursorPager.vue';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import { figure, time, words } from '../format';
import { describeHold } from './holdReasons';
import { describeMail, didNotArrive } from './mailStatus';
import { useQuoteList } from './queries';

const states: StateName[] = ['held', 'open', 'accepted', 'declined', 'expired', 'withdrawn', 'superseded'];
const state = ref<StateName>('held');
const typedCustomer = ref('');
const customer = refDebounced(typedCustomer, 300);

const { items: quotes, error, pager } = useQuoteList(() => ({ state: state.value, customer: customer.value }));
</script>

<template>
  <section class="card stack">
    <ElForm class="fields" label-position="top" @submit.prevent>
      <ElFormItem label="State">
        <ElSelect v-model="state">
          <ElOption v-for="name in states" :key="name" :value="name" :label="words(name)" />
        </ElSelect>
      </ElFormItem>
      <ElFormItem label="Customer"><ElInput v-model="typedCustomer" /></ElFormItem>
    </ElForm>
    <ErrorNote :error="error" for-staff />
    <DataTable
      label="Quotes"
      :items="quotes"
      :empty="state === 'held' ? 'No quote is waiting.' : 'There is no such quote.'"
    >
      <template #head>
        <th>Quote</th>
        <th>{{ state === 'held' ? 'Why it waits' : 'Reference and mail' }}</th>
        <th class="wide-only">Asked for</th>
        <th class="figure">Total</th>
      </template>
      <template #row="{ item }">
        <td>
          <RouterLink :to="`/desk/${item.id}`" class="nowrap">{{ item.number }}</RouterLink>
          <small class="muted">{{ item.customer ?? item.recipient }}</small>
        </td>
        <td v-if="item.state === 'held'">{{ describeHold(item.heldFor) }}</td>
        <td v-else>
          {{ item.reference }}
          <small v-if="item.mail && item.mail.status !== 'held'" :class="didNotArrive(item.mail) ? 'caution' : 'muted'">
            {{ describeMail(item.mail) }}
          </small>
        </td>
        <td class="wide-only">{{ time(item.requestedAt) }}</td>
        <td class="figure">{{ figure(item.total ?? '') }} {{ item.currency }}</td>
      </template>
    </DataTable>
    <CursorPager :pager="pager" />
  </section>
</template>
