<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { PriceListPreview } from '../api/types';
import DataTable from '../components/DataTable.vue';
import { count } from '../format';

defineProps<{ preview: PriceListPreview }>();
const emit = defineEmits<{ download: [] }>();
</script>

<template>
  <section class="card stack">
    <div class="bar">
      <h2 class="caution">{{ count(preview.faultCount, 'fault') }}</h2>
      <ElButton @click="emit('download')">Download the faulty rows</ElButton>
    </div>
    <p class="muted">
      Mend them in the file, or set them aside: each SKU with a faulty row is then left without a price.
    </p>
    <DataTable label="Faults" :items="preview.faults">
      <template #head>
        <th>Row</th>
        <th>Fault</th>
      </template>
      <template #row="{ item }">
        <td class="rows">{{ preview.tables.length > 1 ? `${item.sheet}, row ${item.row}` : item.row }}</td>
        <td>{{ item.message }}</td>
      </template>
    </DataTable>
  </section>
</template>
