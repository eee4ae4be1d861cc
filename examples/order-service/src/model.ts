export interface Address {
  city: string;
  country: string;
}

export interface Customer {
  name: string;
  email?: string;
  address?: Address;
}

export interface Line {
  sku: string;
  quantity: number;
}

export interface Order {
  id: string;
  status: 'open' | 'paid' | 'shipped';
  lines: Line[];
  customer: Customer | null;
  discountPercent?: number;
}

export interface Gateway {
  charge(orderId: string, cents: number): Promise<{ receipt: string }>;
}

export interface Mailer {
  send(to: string, subject: string): void;
}
