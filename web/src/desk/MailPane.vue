<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { ref, watch } from 'vue';
import { get, save, send } from '../api/client';
import type { Customer, Mail } from '../api/desk';
import type { Page } from '../api/types';
import { act, useLoaded } from '../loading';

const props = defineProps<{ id: string; canAssign?: boolean }>();
const emit = defineEmits<{ assign: [customer: string] }>();

// A quote that came as a file has no mail, and then nothing is shown.
const { value: mail } = useLoaded(() => get<Mail>(`mails/${props.id}`));
const { value: customers } = useLoaded(async () =>
  props.canAssign ? (await get<Page<Customer>>('customers', { limit: '200' })).items : [],
);
const customer = ref('');

// A customer with the same domain is offered, and a person decides.
watch([mail, customers], () => {
  const domain = `@${mail.value?.sender?.split('@').at(-1)}`;
  customer.value ||=
    customers.value?.find(({ contacts }) => contacts.some((contact) => contact.endsWith(domain)))?.name ?? '';
});
const download = (place: number, name: string) =>
  act(async () => save(await send('GET', `mails/${props.id}/attachments/${place + 1}`), name));
</script>

<template>
  <section v-if="mail" class="card stack">
    <div>
      <h2>{{ mail.subject || 'No subject' }}</h2>
      <p class="muted text">From {{ mail.from }}</p>
    </div>
    <ElForm
      v-if="canAssign && mail.sender"
      class="fields"
      label-position="top"
      @submit.prevent="emit('assign', customer)"
    >
      <ElFormItem label="Customer, known or new"
        ><ElInput v-model="customer" list="customers" maxlength="200" required
      /></ElFormItem>
      <datalist id="customers">
        <option v-for="known in customers" :key="known.name" :value="known.name">{{ known.displayName }}</option>
      </datalist>
      <ElFormItem><ElButton native-type="submit" type="primary" plain>Make them a contact</ElButton></ElFormItem>
    </ElForm>
    <p class="text body" role="region" aria-label="The mail's text" tabindex="0">{{ mail.text }}</p>
    <div class="bar">
      <template v-for="(file, place) in mail.attachments" :key="place">
        <ElButton size="small" :link="file.isDecoration" @click="download(place, file.name)">{{ file.name }}</ElButton>
      </template>
      <slot />
    </div>
  </section>
</template>

<style scoped>
.text {
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
.body {
  max-height: 32vh;
  overflow: auto;
  font-size: 14px;
}
</style>
