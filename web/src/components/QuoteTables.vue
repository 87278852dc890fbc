<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus';
import type { Quote } from '../api/types';
import { figure, rowList } from '../format';
import DataTable from './DataTable.vue';
import PagedRows from './PagedRows.vue';

defineProps<{
  quote: Quote;
  /** Offers suggestions as buttons. */
  accept?: (written: string, suggestion: string) => void;
}>();
</script>

<template>
  <ElAlert v-for="warning in quote.warnings" :key="warning" type="warning" :title="warning" :closable="false" show-icon />

  <section v-if="!quote.complete" class="card stack">
    <h2 class="caution">Not priced</h2>
    <PagedRows v-slot="{ items }" :all="quote.unpriced">
      <DataTable label="Rows without a price" :items="items">
        <template #head><th>Row</th><th>As written</th><th>Why</th><th class="figure wide-only">Quantity</th></template>
        <template #row="{ item }">
          <td class="muted">{{ rowList(item.rows) }}</td>
          <td><b>{{ item.sku || '–' }}</b></td>
          <td>
            <div class="bar">
              {{ item.detail }}
              <template v-for="suggestion in item.suggestions" :key="suggestion">
                <ElButton v-if="accept" size="small" type="primary" plain @click="accept(item.sku, suggestion)">Use {{ suggestion }}</ElButton>
                <span v-else class="muted">Perhaps {{ suggestion }}?</span>
              </template>
            </div>
          </td>
          <td class="figure wide-only">{{ item.quantity ? figure(item.quantity) : '–' }}</td>
        </template>
      </DataTable>
    </PagedRows>
  </section>

  <section class="card stack">
    <h2>Priced lines</h2>
    <PagedRows v-slot="{ items }" :all="quote.lines">
      <DataTable label="Priced lines" :items="items" empty="Nothing could be priced.">
        <template #head>
          <th class="wide-only">Row</th><th>Part</th><th class="figure">Quantity</th><th class="figure wide-only">Unit price</th><th class="figure">{{ quote.currency }}</th>
        </template>
        <template #row="{ item }">
          <td class="muted rows wide-only">{{ rowList(item.rows) }}</td>
          <td>
            <b>{{ item.sku }}</b>
            <small class="muted">{{ item.description }}</small>
            <small v-if="item.note" class="note">{{ item.note }}</small>
          </td>
          <td class="figure">
            {{ figure(item.quantity) }} {{ item.unit }}
            <small v-if="item.quantity !== item.requestedQuantity" class="muted">{{ figure(item.requestedQuantity) }} asked</small>
          </td>
          <td class="figure wide-only">{{ figure(item.unitPrice) }}</td>
          <td class="figure">{{ figure(item.total) }}</td>
        </template>
      </DataTable>
    </PagedRows>
    <p v-for="group in quote.skipped" :key="group.reason" class="muted">
      Left out: {{ group.rows.length === 1 ? 'row' : 'rows' }} {{ rowList(group.rows) }}. {{ group.detail }}.
    </p>
  </section>
</template>

<style scoped>
.note { color: var(--el-color-primary); }
</style>
