<script setup lang="ts">
import { RouterLink } from 'vue-router';
import CursorPager from '../components/CursorPager.vue';
import DataTable from '../components/DataTable.vue';
import { describeMail } from './mailStatus';
import { useQuoteList } from './queries';

const { items: quotes, pager } = useQuoteList(() => ({ undelivered: true }));
</script>

<template>
  <section v-if="quotes?.length || pager.hasPrevious" class="card stack">
    <h2 class="caution">Mails that did not arrive</h2>
    <p class="muted">These quotes are open, but the customer has not had them. Open one to send it again.</p>
    <DataTable label="Mails that did not arrive" :items="quotes" empty="There are no more.">
      <template #head>
        <th>Quote</th>
        <th>What happened</th>
      </template>
      <template #row="{ item }">
        <td>
          <RouterLink :to="`/desk/${item.id}`" class="nowrap">{{ item.number }}</RouterLink>
          <small class="muted">{{ item.customer }}</small>
        </td>
        <td class="long-words">
          {{ describeMail(item.mail) }}
          <small class="muted">{{ item.mail?.detail }}</small>
        </td>
      </template>
    </DataTable>
    <CursorPager :pager="pager" />
  </section>
</template>
